// The test server's configuration. Debian 12 has Dovecot 2.3 and Debian 13 has 2.4, which renamed most settings.
import { execFileSync } from "node:child_process";
import { userInfo } from "node:os";

/** Every user's password, and their OAuth2 token too. */
export const SECRET = "c0rrect-horse";

const isRoot = userInfo().uid === 0;
/** Dovecot refuses to keep mail as root. */
export const OWNER = isRoot ? { uid: 65534, gid: 65534 } : userInfo();

const for23 = ({ folder, certificate }) => `ssl_cert = <${certificate.certFile}
ssl_key = <${certificate.keyFile}
mail_location = maildir:${folder}/%u:UTF-8
passdb {
  driver = static
  args = password=${SECRET} nodelay=y
}
userdb {
  driver = static
  args = uid=${OWNER.uid} gid=${OWNER.gid} home=${folder}/%u
}
service imap-login {
  service_count = 0
}`;

const for24 = ({ folder, certificate, tokenPort }) => `dovecot_config_version = 2.4.0
dovecot_storage_version = 2.4.0
ssl_server_cert_file = ${certificate.certFile}
ssl_server_key_file = ${certificate.keyFile}
mail_driver = maildir
mail_home = ${folder}/%{user}
mail_path = ${folder}/%{user}
mail_uid = ${OWNER.uid}
mail_gid = ${OWNER.gid}
mailbox_list_utf8 = yes
passdb static {
  password = ${SECRET}
  fields {
    nodelay = yes
  }
}
oauth2 {
  introspection_mode = post
  introspection_url = http://127.0.0.1:${tokenPort}/
  active_attribute = active
  active_value = true
}
service imap-login {
  restart_request_count = unlimited
}`;

export function configurationOf(server) {
  const { version, folder, port } = server;
  const { username } = userInfo();
  const unprivileged = () => `default_login_user = ${username}
default_internal_user = ${username}
default_internal_group = ${execFileSync("id", ["-gn"])}`;
  return `${version.startsWith("2.3.") ? for23(server) : for24(server)}
${isRoot ? "" : unprivileged()}
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
protocols = imap
listen = 127.0.0.1
ssl = required
auth_mechanisms = plain xoauth2 oauthbearer
auth_failure_delay = 0
first_valid_uid = 1
mail_fsync = never
mail_max_userip_connections = 100
service imap-login {
  ${isRoot ? "" : "chroot ="}
  inet_listener imap {
    port = 0
  }
  inet_listener imaps {
    port = ${port}
  }
}
service anvil {
  ${isRoot ? "" : "chroot ="}
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
`;
}
